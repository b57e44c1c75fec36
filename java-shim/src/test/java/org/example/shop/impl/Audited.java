package org.example.shop.impl;

/** What a plugin looks for. */
@interface Audited {}
