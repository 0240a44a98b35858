/**
 * Finds every fault in a document that a mapper has refused for its first, by asking that mapper
 * about each part.
 */
@NullMarked
package io.codecbind.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
