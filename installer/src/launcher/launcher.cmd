@echo off
rem Starts the application with the Java runtime that came with it.
setlocal
set "runtime=%~dp0..\runtime"
{{java}} {{options}} {{long-run}} --module {{main}} %*
exit /b %errorlevel%
