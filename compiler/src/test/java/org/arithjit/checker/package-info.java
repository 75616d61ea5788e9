/**
 * Checks each graph, plan and class that any test makes. A checker states what the next stage may
 * assume.
 */
package org.arithjit.checker;
