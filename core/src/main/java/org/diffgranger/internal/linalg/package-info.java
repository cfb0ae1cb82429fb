/**
 * The one door to BLAS, LAPACK, ND4J and the SIMD kernels. The stages keep their dense matrices as
 * {@code NativeMatrix}, in ND4J arrays. A copy on the heap, for SIMD loops, is a {@code double[][]}
 * of rows.
 *
 * <p>The vector kernels need the Vector API, the optimising compiler and fused multiply-add.
 * Without any of these, their scalar twins run.
 */
@NullMarked
package org.diffgranger.internal.linalg;

import org.jspecify.annotations.NullMarked;
