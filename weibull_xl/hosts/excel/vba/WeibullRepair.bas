Option Explicit
Option Private Module

' Excel saves a call to an add-in as a link to the add-in's full path, which is wrong on any other computer.
' Other programs save the bare name, which Excel may not connect with the add-in until it is entered again.

' Every workbook that opens comes here, so one that is not ours must be left without a look at its sheets.
Public Sub RepairOnOpening(ByVal book As Workbook)
    Dim links As Collection, wasSaved As Boolean
    Set links = LinksToAddin(book)
    If links.Count = 0 Then
        If Not WrittenWithOurFormulas(book) Then Exit Sub
    End If
    If WouldRepointForOthers(book, links) Then Exit Sub
    wasSaved = book.Saved
    Repair book, LinksElsewhere(links), links.Count > 0
    If wasSaved Then book.Saved = True
End Sub

Public Function RepairOnRequest(ByVal book As Workbook) As String
    Dim links As Collection, question As String
    Set links = LinksToAddin(book)
    If WouldRepointForOthers(book, links) Then
        question = "AutoSave is on, so everyone who shares this workbook will get its links to the add-in on this " _
            & "computer, and will have to repair it in turn. To avoid that, work on a copy." & vbLf & vbLf & "Repair it?"
        If MsgBox(question, vbYesNo + vbQuestion + vbDefaultButton2, "Weibull") <> vbYes Then
            RepairOnRequest = "Nothing was changed."
            Exit Function
        End If
    End If
    RepairOnRequest = Repair(book, LinksElsewhere(links), False)
End Function

Private Function Repair(ByVal book As Workbook, ByVal stale As Collection, ByVal brokenOnly As Boolean) As String
    Dim sheet As Worksheet, found As Collection, cell As Range
    Dim hadEvents As Boolean, redirected As Boolean, entered As Long, locked As Long, outcome As String
    hadEvents = Application.EnableEvents
    On Error GoTo failed
    ' If Python does not answer, this fails before any change, and the values saved in the workbook stay readable.
    If stale.Count > 0 Then outcome = PythonServer().Str("ready")
    Application.EnableEvents = False
    redirected = Redirect(book, stale)
    Set found = New Collection
    For Each sheet In book.Worksheets
        If sheet.ProtectContents Then locked = locked + 1 Else CollectFormulas sheet, brokenOnly And redirected, found
    Next sheet
    If found.Count > 0 Then outcome = PythonServer().Str("ready")
    For Each cell In found
        If EnterAgain(cell, stale) Then entered = entered + 1
    Next cell
    outcome = "WEIBULL formulas entered again: " & entered & " of " & found.Count & "."
    If locked > 0 Then outcome = outcome & vbLf & "Protected sheets left alone: " & locked & "."
    If Not redirected Then outcome = outcome & vbLf & "Excel kept a link to the add-in on another computer. " _
        & "Unprotect the workbook and its sheets, and repair it again."
finished:
    On Error Resume Next
    Application.EnableEvents = hadEvents
    Repair = outcome
    Exit Function
failed:
    outcome = "The formulas could not be repaired: " & Err.Description
    Resume finished
End Function

' Our templates and live workbooks, which have no link until Excel has saved them. A plain report has no calls.
Private Function WrittenWithOurFormulas(ByVal book As Workbook) As Boolean
    If DocumentText(book, "Author") <> "weibull_xl" Then Exit Function
    WrittenWithOurFormulas = DocumentText(book, "Category") <> "weibull_xl report" Or HasName(book, "data_input")
End Function

Private Function DocumentText(ByVal book As Workbook, ByVal key As String) As String
    On Error Resume Next ' raised where it has no value
    DocumentText = book.BuiltinDocumentProperties(key).Value
End Function

Private Function HasName(ByVal book As Workbook, ByVal key As String) As Boolean
    On Error Resume Next
    HasName = Not book.Names(key) Is Nothing
End Function

' As Object, because Excel 2016 would not compile AutoSaveOn.
Private Function WouldRepointForOthers(ByVal book As Object, ByVal links As Collection) As Boolean
    If LinksElsewhere(links).Count = 0 Then Exit Function
    On Error Resume Next
    WouldRepointForOthers = book.AutoSaveOn
End Function

Private Function LinksToAddin(ByVal book As Workbook) As Collection
    Dim links As Variant, link As Variant, ours As Collection, ownName As String
    Set ours = New Collection
    links = book.LinkSources(xlExcelLinks)
    If IsArray(links) Then
        ownName = LCase$(ThisWorkbook.Name)
        For Each link In links
            If LCase$(Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1)) = ownName Then ours.Add link
        Next link
    End If
    Set LinksToAddin = ours
End Function

Private Function LinksElsewhere(ByVal links As Collection) As Collection
    Dim link As Variant, stale As Collection
    Set stale = New Collection
    For Each link In links
        If LCase$(link) <> LCase$(ThisWorkbook.FullName) Then stale.Add link
    Next link
    Set LinksElsewhere = stale
End Function

' False if Excel refused a link, as it does where a sheet is protected.
Private Function Redirect(ByVal book As Workbook, ByVal stale As Collection) As Boolean
    Dim link As Variant
    On Error Resume Next
    For Each link In stale
        book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
    Next link
    Redirect = Err.Number = 0
End Function
