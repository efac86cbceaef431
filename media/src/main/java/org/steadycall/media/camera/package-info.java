/** Webcams, and the files, pipes and test picture that can stand in for one, all through JavaCV. */
package org.steadycall.media.camera;
