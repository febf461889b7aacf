// Runs first in every test process, and in the commands that tests start.
import './dawn-polling.js';
import './loopback-only.js';
