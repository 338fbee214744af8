@echo off
rem Removes the add-ins, and the private environment that install.bat made, even if that no longer works.
setlocal DisableDelayedExpansion
if not defined WEIBULL_XL_HOME set "WEIBULL_XL_HOME=%LOCALAPPDATA%"
set "PRIVATE=%WEIBULL_XL_HOME%\weibull_xl_env"
set "PYTHON=%PRIVATE%\Scripts\python.exe"
set "ADDIN=%APPDATA%\Microsoft\Excel\XLSTART\weibull_xl.xlam"
set "CALC=%APPDATA%\LibreOffice\4\user"
set "STATUS=1"

if not exist "%PYTHON%" goto without_python
"%PYTHON%" -E -P -c "import weibull_xl.cli.app, weibull_xl.hosts.choice" <nul >nul 2>&1
if not %errorlevel%==0 goto without_python
"%PYTHON%" -E -P -m weibull_xl uninstall
if not %errorlevel%==0 goto failed
goto environment

:without_python
if exist "%ADDIN%" del /f "%ADDIN%"
if exist "%ADDIN%" goto in_use
if not exist "%CALC%\weibull_xl.json" goto environment
del /f "%CALC%\weibull_xl.json" "%CALC%\Scripts\python\weibull_xl_bridge.py"
rem Its entry shares a file with the user's own macros, which cmd cannot edit safely.
echo One step is left for you in LibreOffice: in Tools, Macros, Organize Macros, Basic, Organizer,
echo delete the module WeibullXL from My Macros, Standard.

:environment
if exist "%PRIVATE%" rmdir /s /q "%PRIVATE%"
if exist "%PRIVATE%" goto in_use
echo weibull_xl is removed.
set "STATUS=0"
goto finish

:in_use
echo Some files are in use. Close Excel and LibreOffice, and run this again.

:failed
echo weibull_xl is not fully removed. The message above says why.

:finish
pause
exit /b %STATUS%
