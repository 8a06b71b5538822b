/**
 * A site's rows on Apache Spark. The participant is the driver. Executors read a lake's files with the readers of
 * uploads and keep the rows, and only the results of passes come back.
 */
@NullMarked
package org.entente.spark;

import org.jspecify.annotations.NullMarked;
