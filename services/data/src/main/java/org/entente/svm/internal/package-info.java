/** Types that are public only to cross packages. They may change in any release. */
@NullMarked
package org.entente.svm.internal;

import org.jspecify.annotations.NullMarked;
