/** The hash that models, messages and stored records share. */
@NullMarked
package org.entente.svm.digest;

import org.jspecify.annotations.NullMarked;
