<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <!-- Standard output is for results, such as a token. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd HH:mm:ss} %level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- Flyway warns of every database that is newer than itself. -->
  <logger name="org.flywaydb" level="error"/>
  <logger name="eddyline.lab.database.Restore" level="info"/>
  <root level="warn">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
