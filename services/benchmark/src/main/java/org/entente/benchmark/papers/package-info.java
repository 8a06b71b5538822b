/** The papers' experiments, rerun on this project's methods. */
@NullMarked
package org.entente.benchmark.papers;

import org.jspecify.annotations.NullMarked;
