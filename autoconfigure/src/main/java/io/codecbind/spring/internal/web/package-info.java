/** What the integrations with Spring MVC and with WebFlux have in common at start-up. */
@NullMarked
package io.codecbind.spring.internal.web;

import org.jspecify.annotations.NullMarked;
