Option Explicit

Private WithEvents watched As Application
Private justOpened As Collection
Private helpIsRegistered As Boolean

Private Sub Workbook_Open()
    Dim book As Workbook
    Set watched = Application
    Set justOpened = New Collection
    For Each book In Application.Workbooks
        justOpened.Add book
    Next book
    If Not Application.ActiveWorkbook Is Nothing Then CatchUp
End Sub

' A workbook that is leaving Protected View cannot be changed yet, so the work waits until it is active.
Private Sub watched_WorkbookOpen(ByVal Wb As Workbook)
    If Not Wb.IsAddin Then justOpened.Add Wb
End Sub

Private Sub watched_WorkbookActivate(ByVal Wb As Workbook)
    CatchUp
End Sub

Private Sub CatchUp()
    Dim waiting As Collection, book As Variant
    Set waiting = justOpened
    Set justOpened = New Collection
    On Error Resume Next ' a workbook may have been closed in the meantime
    ' Excel accepts help only while some workbook is visible.
    If Not helpIsRegistered Then
        helpIsRegistered = RegisterHelp()
        ThisWorkbook.Saved = True
    End If
    For Each book In waiting
        RepairOnOpening book
    Next book
End Sub
