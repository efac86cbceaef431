/** Files and values as people write them, and numbers and failures as they are told to people. */
package org.steadycall.text;
