@echo off
rem Runs an unpacked Changeover, from any folder.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1 || (
  echo changeover: Java 17 or later is needed, and was not found 1>&2
  exit /b 4
)
"%JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:+UseSerialGC -XX:MaxRAMPercentage=50 -Xms64m ^
  "-Dchangeover.home=%~dp0.." %JAVA_OPTS% -cp "%~dp0..\lib\*" org.changeover.cli.Main %*
exit /b %ERRORLEVEL%
