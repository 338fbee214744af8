Option Explicit
Option Private Module

' Larger ranges are cut after their last filled cell. Smaller ones keep their shape, and so do the results.
Private Const ROWS_READ_WHOLE As Long = 10000
Private Const COLUMNS_READ_WHOLE As Long = 256
Private Const SERVER_UNAVAILABLE As String = "-2147023174"

' Part of the command that starts Python. xlwings' DLL makes up a new COM class for each new command.
Public ServerRestarts As Long

' COM can go on listing a server that has died, and the DLL then starts no other under that class.
Public Function PythonServer() As Object
    On Error GoTo failed
    Set PythonServer = XLPy()
    Exit Function
failed:
    If InStr(Err.Description, SERVER_UNAVAILABLE) = 0 Then Err.Raise Err.Number, , Err.Description
    ServerRestarts = ServerRestarts + 1
    Set PythonServer = XLPy()
End Function

Public Function WeibullCall(ByVal formulaName As String, ByVal returnsTable As Boolean, given As Variant) As Variant
    Dim passed() As Variant, i As Long
    On Error GoTo failed
    ReDim passed(0 To UBound(given))
    For i = 0 To UBound(given)
        If IsObject(given(i)) Then
            passed(i) = CellValues(given(i))
        ElseIf Not IsMissing(given(i)) Then
            passed(i) = given(i)
        End If
    Next i
    ' No workbook is passed: xlwings would look in it for Python code.
    WeibullCall = WithRealErrors(PythonServer().CallUDF("weibull_xl.udfs", formulaName, passed))
    Exit Function
failed:
    If returnsTable Then
        WeibullCall = Array(CVErr(xlErrValue), Left$(Err.Description, 255))
    Else
        WeibullCall = CVErr(xlErrValue)
    End If
End Function

Public Function CellValues(ByVal source As Range) As Variant
    Dim values As Variant, numbers As Variant, r As Long, c As Long
    If source.Areas.Count > 1 Then Err.Raise 5, , "the cells must be one block, not several separate ranges"
    If source.Rows.Count > ROWS_READ_WHOLE Then Set source = source.Resize(FilledExtent(source, True))
    If source.Columns.Count > COLUMNS_READ_WHOLE Then Set source = source.Resize(, FilledExtent(source, False))
    ' Value tells dates from numbers, but rounds cells formatted as money to four decimals. Value2 does neither.
    values = source.Value
    numbers = source.Value2
    If IsArray(values) Then
        For c = 1 To UBound(values, 2)
            For r = 1 To UBound(values, 1)
                If VarType(values(r, c)) = vbCurrency Then values(r, c) = numbers(r, c)
            Next r
        Next c
    ElseIf VarType(values) = vbCurrency Then
        values = numbers
    End If
    CellValues = values
End Function

' The fewest rows, or columns, that hold every filled cell. End(xlUp) would pass over hidden rows.
Private Function FilledExtent(ByVal source As Range, ByVal byRows As Boolean) As Long
    Dim filled As Double, low As Long, high As Long, middle As Long, part As Range
    filled = Application.WorksheetFunction.CountA(source)
    low = 1
    If byRows Then high = source.Rows.Count Else high = source.Columns.Count
    Do While low < high
        middle = (low + high) \ 2
        If byRows Then Set part = source.Resize(middle) Else Set part = source.Resize(, middle)
        If Application.WorksheetFunction.CountA(part) = filled Then high = middle Else low = middle + 1
    Loop
    FilledExtent = low
End Function

' xlwings returns one value as itself, one row as a list, and anything larger as a grid.
Private Function WithRealErrors(ByVal result As Variant) As Variant
    Dim r As Long, c As Long
    If Not IsArray(result) Then
        result = RealError(result)
    ElseIf IsGrid(result) Then
        For c = LBound(result, 2) To UBound(result, 2)
            For r = LBound(result, 1) To UBound(result, 1)
                result(r, c) = RealError(result(r, c))
            Next r
        Next c
    Else
        For c = LBound(result) To UBound(result)
            result(c) = RealError(result(c))
        Next c
    End If
    WithRealErrors = result
End Function

Private Function IsGrid(values As Variant) As Boolean
    On Error Resume Next
    IsGrid = UBound(values, 2) >= LBound(values, 2)
End Function

Private Function RealError(ByVal item As Variant) As Variant
    RealError = item
    If VarType(item) <> vbString Then Exit Function
    Select Case Left$(item, InStr(item & " ", " ") - 1)
        Case "#NUM!"
            RealError = CVErr(xlErrNum)
        Case "#VALUE!"
            RealError = CVErr(xlErrValue)
        Case "#N/A"
            RealError = CVErr(xlErrNA)
    End Select
End Function
