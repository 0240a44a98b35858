/**
 * Makes the application's message converters and codecs apply Codecbind's rules, or keeps them from
 * types that have any.
 */
@NullMarked
package io.codecbind.spring.internal.mappers;

import org.jspecify.annotations.NullMarked;
