<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.codecbind</groupId>
    <artifactId>codecbind-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>codecbind-spring-boot-starter</artifactId>
  <name>Codecbind starter</name>
  <description>The one dependency that an application adds.</description>

  <properties>
    <module.name>io.codecbind.spring.starter</module.name>
    <unpublished>false</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.codecbind</groupId>
      <artifactId>codecbind-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.codecbind</groupId>
      <artifactId>codecbind-spring-boot-autoconfigure</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-validation</artifactId>
      <!-- The oldest supported, because Gradle raises an application to the newest version that anything asks for. -->
      <version>${spring-boot.oldest}</version>
    </dependency>
  </dependencies>
</project>
