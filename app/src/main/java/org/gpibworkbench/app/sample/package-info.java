/** Show Sample: a program that does what the Communicator did. */
package org.gpibworkbench.app.sample;
