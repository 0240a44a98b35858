/** Typed JSON Merge Patches, and edits of lists by index. */
@NullMarked
package io.codecbind.patch;

import org.jspecify.annotations.NullMarked;
