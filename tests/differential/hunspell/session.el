;;; What a user of Emacs does with a spelling checker.  -*- lexical-binding: t -*-
(require 'cl-lib)
(require 'flyspell)

(setq ispell-program-name "~/hunspell")

(defun print-marked (mode good-lines text)
  "Print what flyspell marks in MODE, in TEXT after some GOOD-LINES."
  (with-temp-buffer
    (funcall mode)
    (dotimes (_ good-lines) (insert "This is a good line.\n"))
    (insert text)
    (flyspell-mode 1)
    (flyspell-buffer)
    (let ((words (mapcar (lambda (mark) (buffer-substring-no-properties
                                         (overlay-start mark) (overlay-end mark)))
                         (overlays-in (point-min) (point-max)))))
      (princ (format "%s\n" (sort words #'string<))))))

;; A small buffer goes through the pipe, and a large one through -l.
(print-marked #'text-mode 0 "We recieve a blorf.\n")
(print-marked #'text-mode 80 "We recieve a blorf.\n")

;; The user skips the first word, and takes the first suggestion for the second.
(with-temp-buffer
  (insert "Naïve: we recieve it.\n")
  (cl-letf (((symbol-function 'ispell-command-loop)
             (lambda (suggestions _guesses word &rest _)
               (and (equal word "recieve") (car suggestions)))))
    (ispell-buffer))
  (princ (buffer-string)))

;; A saved word is known to the next process.
(flyspell-do-correct 'save nil "blorf" 1 1 1 1)
(ispell-send-string "\n")
(ispell-accept-output 60)
(print-marked #'text-mode 80 "We recieve a blorf.\n")

(print-marked #'latex-mode 0 "A \\emph{wrod} in \\ref{qq}.\n")
