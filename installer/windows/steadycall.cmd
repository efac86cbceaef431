@"%~dp0..\..\steadycall-console.exe" %*
