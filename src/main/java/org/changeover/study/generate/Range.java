package org.changeover.study.generate;

/** Whole numbers from one to another, both included. */
record Range(long low, long high) {}
