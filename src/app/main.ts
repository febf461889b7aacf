document.title = 'Farfield';
