/**
 * The classes that Jackson and Bean Validation instantiate by themselves. They use the public API,
 * as an application would.
 */
@NullMarked
package io.codecbind.internal.adapter;

import org.jspecify.annotations.NullMarked;
