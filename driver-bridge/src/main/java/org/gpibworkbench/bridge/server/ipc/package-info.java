/**
 * One process's buses, offered to this user's other processes over a Unix-domain socket: call by call to programs that
 * have the stand-in library, and job by job to other workbenches.
 */
package org.gpibworkbench.bridge.server.ipc;
