/**
 * Drives the product along each of its execution paths and compares the answers with the oracle's.
 * It also watches the generated classes and starts JVMs with other flags.
 */
package org.arithjit.harness;
