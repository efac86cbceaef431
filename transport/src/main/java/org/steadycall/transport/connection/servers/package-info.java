/** The outside servers that a user may name, as values. Nothing here reaches them. */
package org.steadycall.transport.connection.servers;
