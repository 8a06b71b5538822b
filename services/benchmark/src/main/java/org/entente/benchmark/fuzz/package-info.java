/** Coverage-guided fuzzing of the product's parsers, with Jazzer. */
@NullMarked
package org.entente.benchmark.fuzz;

import org.jspecify.annotations.NullMarked;
