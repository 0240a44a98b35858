/** Maps value types to columns with Hibernate. */
@NullMarked
package io.codecbind.spring.internal.jpa;

import org.jspecify.annotations.NullMarked;
