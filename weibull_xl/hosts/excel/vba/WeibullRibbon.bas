Option Explicit
Option Private Module

Private Const CAPTION As String = "Weibull"

Public Sub WeibullAnalyse(control As IRibbonControl)
    Dim chosen As Range, source As String
    On Error GoTo failed
    If TypeName(Application.Selection) <> "Range" Then
        MsgBox "Select the cells that hold your data first.", vbInformation, CAPTION
        Exit Sub
    End If
    Set chosen = Application.Selection
    If chosen.CountLarge = 1 Then Set chosen = chosen.CurrentRegion
    source = chosen.Worksheet.Parent.Name & ", " & chosen.Worksheet.Name & "!" & chosen.Address(False, False)
    OpenResult RunAction("analyse", Array(CellValues(chosen), source, Application.DefaultFilePath, OpenNames()))
    Exit Sub
failed:
    MsgBox Err.Description, vbExclamation, CAPTION
End Sub

Public Sub WeibullOpenTemplate(control As IRibbonControl)
    On Error GoTo failed
    OpenResult RunAction("copy_template", Array(control.Tag, Application.DefaultFilePath, OpenNames()))
    Exit Sub
failed:
    MsgBox Err.Description, vbExclamation, CAPTION
End Sub

Public Sub WeibullRepairFormulas(control As IRibbonControl)
    On Error GoTo failed
    If Application.ActiveWorkbook Is Nothing Then
        MsgBox "Open a workbook first, and enable editing.", vbInformation, CAPTION
    Else
        MsgBox RepairOnRequest(Application.ActiveWorkbook), vbInformation, CAPTION
    End If
    Exit Sub
failed:
    MsgBox Err.Description, vbExclamation, CAPTION
End Sub

Public Sub WeibullCheckInstallation(control As IRibbonControl)
    On Error GoTo failed
    MsgBox RunAction("check", Array(ThisWorkbook.Path)), vbInformation, CAPTION
    Exit Sub
failed:
    MsgBox "Excel cannot reach Python. Close Excel and run the installer again: it ends with a full check." _
        & vbLf & vbLf & Err.Description, vbExclamation, CAPTION
End Sub

Private Function RunAction(ByVal action As String, ByVal passed As Variant) As Variant
    RunAction = PythonServer().CallUDF("weibull_xl.hosts.excel.actions", action, passed)
End Function

' Excel cannot open two workbooks of one name, even from different folders. No file's name holds a slash.
Private Function OpenNames() As String
    Dim book As Workbook
    For Each book In Application.Workbooks
        OpenNames = OpenNames & book.Name & "/"
    Next book
End Function

' An action answers with a workbook's path, or with the reason why there is none.
Private Sub OpenResult(ByVal answer As Variant)
    If answer(0) = "open" Then
        Application.Workbooks.Open answer(1)
    Else
        MsgBox answer(1), vbExclamation, CAPTION
    End If
End Sub
