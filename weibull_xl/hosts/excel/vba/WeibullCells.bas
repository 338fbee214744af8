Option Explicit
Option Private Module

' Adds the first cell of each of the sheet's WEIBULL formulas to found, at a few calls into Excel for each formula.
Public Sub CollectFormulas(ByVal sheet As Worksheet, ByVal brokenOnly As Boolean, ByVal found As Collection)
    Dim withFormulas As Range, block As Range, whole As Range, formulas As Variant, r As Long, c As Long
    On Error Resume Next ' raised where the sheet has no formula
    Set withFormulas = sheet.Cells.SpecialCells(xlCellTypeFormulas)
    On Error GoTo 0
    If withFormulas Is Nothing Then Exit Sub
    For Each block In withFormulas.Areas
        formulas = block.Formula
        If IsArray(formulas) Then
            For r = 1 To UBound(formulas, 1)
                For c = 1 To UBound(formulas, 2)
                    If CallsWeibull(formulas(r, c)) Then
                        Set whole = WholeFormula(block.Cells(r, c))
                        Collect whole.Cells(1, 1), brokenOnly, found
                        Forget formulas, r, c, whole.Row + whole.Rows.Count - block.Row, _
                            whole.Column + whole.Columns.Count - block.Column
                    End If
                Next c
            Next r
        ElseIf CallsWeibull(formulas) Then
            Collect WholeFormula(block).Cells(1, 1), brokenOnly, found
        End If
    Next block
End Sub

Private Function WholeFormula(ByVal cell As Range) As Range
    If cell.HasArray Then Set WholeFormula = cell.CurrentArray Else Set WholeFormula = cell
End Function

' So that Excel is not asked about the other cells of an array formula, which may be thousands.
Private Sub Forget(formulas As Variant, ByVal top As Long, ByVal first As Long, ByVal bottom As Long, ByVal last As Long)
    Dim r As Long, c As Long
    If bottom > UBound(formulas, 1) Then bottom = UBound(formulas, 1)
    If last > UBound(formulas, 2) Then last = UBound(formulas, 2)
    For r = top To bottom
        For c = first To last
            formulas(r, c) = ""
        Next c
    Next r
End Sub

Private Sub Collect(ByVal cell As Range, ByVal brokenOnly As Boolean, ByVal found As Collection)
    If brokenOnly Then
        If Not IsError(cell.Value2) Then Exit Sub
    End If
    On Error Resume Next ' the key is taken if the array formula also lay in an earlier block
    found.Add cell, cell.Worksheet.Name & "!" & cell.Address
End Sub

Private Function CallsWeibull(ByVal formula As String) As Boolean
    Dim formulaName As Variant
    formula = UCase$(formula)
    If InStr(formula, "WEIBULL") = 0 Then Exit Function
    For Each formulaName In FormulaNames()
        If formula Like "*[!A-Z0-9_]" & formulaName & "(*" Then
            CallsWeibull = True
            Exit Function
        End If
    Next formulaName
End Function

' As Object, because Excel 2019 and older would not compile Formula2.
Public Function EnterAgain(ByVal cell As Object, ByVal stale As Collection) As Boolean
    On Error GoTo failed
    If cell.HasArray Then
        cell.CurrentArray.FormulaArray = WithBareNames(cell.FormulaArray, stale)
    ElseIf HasFormula2(cell) Then
        cell.Formula2 = WithBareNames(cell.Formula2, stale)
    Else
        cell.Formula = WithBareNames(cell.Formula, stale)
    End If
    EnterAgain = True
failed:
End Function

Private Function HasFormula2(ByVal cell As Object) As Boolean
    On Error Resume Next
    HasFormula2 = Len(cell.Formula2) > 0
End Function

' Excel writes a link's path before the name, and may put _xludf. before a name that it does not know.
Private Function WithBareNames(ByVal formula As String, ByVal stale As Collection) As String
    Dim link As Variant
    For Each link In stale
        formula = Replace(formula, "'" & Replace(link, "'", "''") & "'!", "", 1, -1, vbTextCompare)
    Next link
    WithBareNames = Replace(formula, "_xludf.WEIBULL", "WEIBULL", 1, -1, vbTextCompare)
End Function
