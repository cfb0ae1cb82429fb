/**
 * The one door to BLAS, LAPACK, ND4J and the SIMD kernels. The stages keep their dense matrices as
 * {@code NativeMatrix}, in ND4J arrays. A copy on the heap, for SIMD loops, is a {@code double[][]}
 * of rows.
 */
@NullMarked
package org.diffgranger.internal.linalg;

import org.jspecify.annotations.NullMarked;
