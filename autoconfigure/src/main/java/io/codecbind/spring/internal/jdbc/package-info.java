/** Stores value types as their content, with JdbcClient and with Spring Data JDBC. */
@NullMarked
package io.codecbind.spring.internal.jdbc;

import org.jspecify.annotations.NullMarked;
