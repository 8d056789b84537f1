/** The Share tab: an interface as a VXI-11 gateway for other programs. */
package org.gpibworkbench.app.share;
