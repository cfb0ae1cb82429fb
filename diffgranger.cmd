@echo off
rem Starts diffgranger on Windows, from the unpacked archive. The JVM options are those of
rem scripts/launch.sh, which explains them.
setlocal

if not exist "%~dp0lib\" goto no_archive
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%JAVA%" goto no_java
if not defined JAVA_HOME where java >nul 2>&1 || goto no_java

set OPENBLAS_NUM_THREADS=1
set OMP_NUM_THREADS=1
"%JAVA%" --add-modules jdk.incubator.vector --enable-native-access=ALL-UNNAMED ^
  -XX:+UseSerialGC -XX:MaxRAMPercentage=85 -Xms192m -Xmn96m -XX:MinHeapFreeRatio=20 ^
  -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData ^
  -Dorg.bytedeco.javacpp.maxphysicalbytes=0 -Dorg.nd4j.log.initialization=false %DIFFGRANGER_JAVA_OPTS% ^
  -cp "%~dp0lib\*" org.diffgranger.cli.Main %*
exit /b %ERRORLEVEL%

:no_archive
echo diffgranger: run "mvn -DskipTests -pl cli -am package", unpack the zip in cli\target, 1>&2
echo and start diffgranger.cmd from there. 1>&2
exit /b 2

:no_java
echo diffgranger: Java was not found. Install JDK 17 or later, or correct JAVA_HOME. 1>&2
exit /b 2
