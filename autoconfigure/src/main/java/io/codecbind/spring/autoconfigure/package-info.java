/** Spring Boot's auto-configuration of Codecbind. */
@NullMarked
package io.codecbind.spring.autoconfigure;

import org.jspecify.annotations.NullMarked;
