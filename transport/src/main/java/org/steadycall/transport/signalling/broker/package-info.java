/**
 * Signalling through an MQTT broker that neither end trusts. Use each class on the event loop only.
 */
package org.steadycall.transport.signalling.broker;
