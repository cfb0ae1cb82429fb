package org.diffgranger.io;

/**
 * Where one side of a comparison came from.
 *
 * @param label a short name for the side: its file name, condition or range
 * @param file the path of the file, as it was given
 * @param selection which rows of the file were taken, in words, such as {@code all rows}
 * @param rows the number of rows that were used
 * @param segments the number of unbroken stretches that those rows form
 */
public record Input(String label, String file, String selection, int rows, int segments) {}
