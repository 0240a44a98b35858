/** What the JSON reader and the parameter reader share: wrappers, records and numbers. */
@NullMarked
package io.codecbind.internal.read;

import org.jspecify.annotations.NullMarked;
