/** What went wrong, as data, and its wording, which is chosen last. */
@NullMarked
package io.codecbind.internal.fault;

import org.jspecify.annotations.NullMarked;
