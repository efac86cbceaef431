@echo off
rem Runs Steadycall from this checkout, and first builds it if it is missing or stale.
setlocal
set "STEADYCALL_ROOT=%~dp0"
set "program=%~dp0app\target\program"

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME where javac >nul 2>&1 || goto no_jdk
if defined JAVA_HOME if not exist "%JAVA_HOME%\bin\javac.exe" goto no_jdk

if not exist "%program%\steadycall.jar" goto build
if not exist "%~dp0app\target\built" goto build
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:STEADYCALL_ROOT; $built = (Get-Item app\target\built).LastWriteTime; $inputs = @(Get-Item pom.xml, *\pom.xml) + @(Get-Item *\src\main | Get-ChildItem -Recurse); exit @($inputs | Where-Object LastWriteTime -gt $built).Count"
if not errorlevel 1 goto run

:build
for %%f in (mvn.cmd) do set "maven=%%~$PATH:f"
if not defined maven goto no_maven
echo Building Steadycall. The first time, this downloads its libraries. 1>&2
if exist "%program%" rmdir /s /q "%program%"
call mvn --batch-mode --quiet --file "%~dp0pom.xml" -Dmaven.test.skip=true package 1>&2
if errorlevel 1 goto not_built
echo built>"%~dp0app\target\built"

:run
"%java%" "@%~dp0app\jvm.options" -jar "%program%\steadycall.jar" %*
exit /b %errorlevel%

:no_jdk
echo Steadycall needs a JDK, 17 or later; install one, or set JAVA_HOME to it. 1>&2
exit /b 1

:no_maven
echo Steadycall needs Apache Maven; install it, and put its bin folder on PATH. 1>&2
exit /b 1

:not_built
echo Steadycall could not be built; Maven says why above. It needs a JDK of version 17 or later. 1>&2
exit /b 1
