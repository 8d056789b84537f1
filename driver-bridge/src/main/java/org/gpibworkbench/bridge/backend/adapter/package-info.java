/** NI-488.2 written once, on top of the narrow {@link org.gpibworkbench.bridge.portable.Adapter}. */
package org.gpibworkbench.bridge.backend.adapter;
