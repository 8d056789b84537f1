/** The Share tab, which offers an interface to other programs as a VXI-11 gateway. */
package org.gpibworkbench.app.share;
