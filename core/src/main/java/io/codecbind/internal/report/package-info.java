/** Puts faults into words, and keeps secrets out of them. */
@NullMarked
package io.codecbind.internal.report;

import org.jspecify.annotations.NullMarked;
