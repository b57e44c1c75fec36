package org.example.ruled;

import javax.swing.JFrame;

/** Uses what the house discourages. */
public interface Window {
    JFrame frame();
}
