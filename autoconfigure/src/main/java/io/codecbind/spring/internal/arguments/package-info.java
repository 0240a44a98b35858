/**
 * Decodes a method's arguments from values that another library has parsed, as for a tool or a
 * GraphQL field.
 */
@NullMarked
package io.codecbind.spring.internal.arguments;

import org.jspecify.annotations.NullMarked;
