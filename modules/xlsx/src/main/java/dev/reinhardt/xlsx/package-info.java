/** Excel workbooks for the admin's import and export, by fastexcel. With this module on the class path, the admin offers them by itself. */
@NullMarked
package dev.reinhardt.xlsx;

import org.jspecify.annotations.NullMarked;
