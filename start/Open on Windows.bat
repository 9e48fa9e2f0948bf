@echo off
rem Double-click this to open pivotmark, or drop a course's folder on it. It installs itself the first time.
setlocal
title pivotmark
if not exist "%~dp0launch.py" (
    echo Unpack the download first: right-click the zip, and choose Extract All.
    pause
    exit /b 1
)
set "PYTHON="
py -3 -c "import sys; sys.exit(sys.version_info < (3, 10))" >nul 2>nul && set "PYTHON=py -3"
if not defined PYTHON python -c "import sys; sys.exit(sys.version_info < (3, 10))" >nul 2>nul && set "PYTHON=python"
if not defined PYTHON (
    echo pivotmark needs Python 3.10 or later. Install it from https://www.python.org/downloads/
    echo and then double-click this file again.
    pause
    exit /b 1
)
%PYTHON% "%~dp0launch.py" %*
if errorlevel 1 pause
