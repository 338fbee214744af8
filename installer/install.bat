@echo off
rem Installs or upgrades weibull_xl for this user. It needs no administrator rights.
rem There are no bracketed blocks here: a path such as "Program Files (x86)" would end them early.
rem Each status is tested on a line of its own, which also works in Wine, where the tests run this.
setlocal DisableDelayedExpansion
if not defined WEIBULL_XL_HOME set "WEIBULL_XL_HOME=%LOCALAPPDATA%"
set "PRIVATE=%WEIBULL_XL_HOME%\weibull_xl_env"
set "PYTHON=%PRIVATE%\Scripts\python.exe"
set "STATUS=1"
set "OFFERED="

if not exist "%~dp0..\pyproject.toml" goto not_extracted
pushd "%~dp0.."
if not exist installer\check_python.py goto not_extracted

set "RUNNING="
for /f %%T in ('tasklist /FI "IMAGENAME eq EXCEL.EXE" /FI "USERNAME eq %USERNAME%" /NH') do if /i "%%T"=="EXCEL.EXE" set "RUNNING=1"
if defined RUNNING goto excel_open

if not exist "%PYTHON%" goto find_python
"%PYTHON%" -E -P installer\check_python.py private <nul >nul 2>&1
if %errorlevel%==0 goto install

:find_python
rem The newest Python comes late, because the packages that we need may not exist for it yet.
set "FOUND="
for %%V in (13 12 11 14) do if not defined FOUND call :try_version %%V
for %%P in ("py -3" "python" "python3") do if not defined FOUND call :try %%~P
if not defined FOUND goto no_python
echo Making a private Python environment in "%PRIVATE%"
call %FOUND% -E -m venv --clear "%PRIVATE%"
if not %errorlevel%==0 goto failed

:install
echo Installing weibull_xl. This takes a few minutes the first time.
"%PYTHON%" -E -P -m pip install --quiet --disable-pip-version-check .
if not %errorlevel%==0 goto failed
"%PYTHON%" -E -P -m weibull_xl install
if not %errorlevel%==0 goto failed
"%PYTHON%" -E -P -m weibull_xl doctor
if not %errorlevel%==0 goto failed
echo.
echo Done. Start Excel and look for the Weibull tab.
echo The weibull-xl command is "%PRIVATE%\Scripts\weibull-xl.exe"
set "STATUS=0"
goto finish

:try_version
rem A Python that winget has just installed is in this folder, and not yet on the PATH.
set "USUAL=%LOCALAPPDATA%\Programs\Python\Python3%1\python.exe"
if exist "%USUAL%" call :try "%USUAL%"
if not defined FOUND call :try py -3.%1
exit /b 0

:try
call %* -E installer\check_python.py base <nul >nul 2>&1
if %errorlevel%==0 set FOUND=%*
exit /b 0

:no_python
if defined OFFERED goto get_python
set "OFFERED=1"
echo weibull_xl needs the 64-bit x64 Python 3.11 or later: not the ARM64 one, nor the one from the Microsoft Store.
call winget --version <nul >nul 2>&1
if not %errorlevel%==0 goto get_python
set "ANSWER=n"
set /p "ANSWER=Get Python 3.13 for this user now, through winget? Type y or n, then press Enter: "
if /i not "%ANSWER:~0,1%"=="y" goto get_python
rem Without --force, winget would take an unsuitable Python of that version for installed.
call winget install --id Python.Python.3.13 --exact --source winget --scope user --architecture x64 --force
goto find_python

:get_python
echo.
echo Get the "Windows installer (64-bit)" of Python 3.13 from https://www.python.org/downloads/windows/
echo and install it for yourself only, which needs no administrator rights. Then run this again.
echo If you may not install Python, see xlwings Lite in docs\install.md.
goto finish

:not_extracted
echo The rest of weibull_xl is not beside this script.
echo Right-click the ZIP file, choose Extract All, and run installer\install.bat from the extracted folder.
goto finish

:excel_open
echo Close Excel and run this again. If no Excel window is open, end EXCEL.EXE in the Task Manager.
goto finish

:failed
echo.
echo The installation is not complete. The message above says why; docs\install.md has more help.
echo You can run this again, or remove everything with uninstall.bat.

:finish
pause
exit /b %STATUS%
