/**
 * The one door to BLAS, LAPACK, ND4J and the SIMD kernels. A matrix on the heap is a {@code
 * double[][]} of rows.
 */
@NullMarked
package org.diffgranger.internal.linalg;

import org.jspecify.annotations.NullMarked;
