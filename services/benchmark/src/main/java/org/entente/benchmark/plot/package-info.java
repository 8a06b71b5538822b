/** Small SVG charts for the docs. */
@NullMarked
package org.entente.benchmark.plot;

import org.jspecify.annotations.NullMarked;
