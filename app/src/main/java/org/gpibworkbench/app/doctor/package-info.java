/** The Troubleshooter. */
package org.gpibworkbench.app.doctor;
