' Written by weibull-xl install, and replaced by it. Keep your own macros in another module.
' With VBA support, Calc passes a range as an object: its dates and errors can be seen, and A:A costs nothing.
Option VBASupport 1
Option Explicit

Private Const WEIBULL_SCRIPT = "vnd.sun.star.script:weibull_xl_bridge.py$"

' Kept for the session, and with it the script and its worker.
Global WeibullScripts As Object

' For a workbook that Excel has saved. Run it from Tools > Macros > Run Macro.
Sub WeibullRepairFormulas()
    MsgBox WeibullRun("repair", Array(ThisComponent)), 64, "Weibull"
End Sub

Private Function WeibullRun(functionName As String, passed As Variant) As Variant
    Dim script As Object
    If IsNull(WeibullScripts) Then
        WeibullScripts = CreateUnoService("com.sun.star.script.provider.MasterScriptProviderFactory") _
            .createScriptProvider("")
    End If
    script = WeibullScripts.getScript(WEIBULL_SCRIPT & functionName & "?language=Python&location=user")
    WeibullRun = script.invoke(passed, Array(), Array())
End Function

Private Function WeibullCall(formulaName As String, returnsTable As Boolean, given As Variant) As Variant
    Dim passed() As Variant, i As Long, answer As Variant
    On Error GoTo failed
    ReDim passed(UBound(given))
    For i = 0 To UBound(given)
        If IsObject(given(i)) Then
            ' This calculates the range's own formulas now. Left until Python reads them, they can crash Calc.
            given(i).CellRange.queryFormulaCells(com.sun.star.sheet.FormulaResult.ERROR)
            passed(i) = Array(given(i))
        ElseIf Not IsError(given(i)) Then ' an argument that was left off; on a range, this would read every cell
            passed(i) = Array(given(i))
        End If
    Next i
    answer = WeibullRun("evaluate", Array(formulaName, returnsTable, passed))
    If IsArray(answer) Then WeibullCall = WeibullGrid(answer) Else WeibullCall = answer
    Exit Function
failed:
    WeibullCall = "#VALUE! weibull_xl cannot reach its Python script; run weibull-xl doctor"
End Function

Private Function WeibullGrid(answer As Variant) As Variant
    Dim grid() As Variant, items As Variant, r As Long, c As Long
    ReDim grid(UBound(answer), UBound(answer(0)))
    For r = 0 To UBound(answer)
        items = answer(r)
        For c = 0 To UBound(items)
            grid(r, c) = items(c)
        Next c
    Next r
    WeibullGrid = grid
End Function
