;;; Uses the server through the commands of Emacs and eglot, and prints what they then show. See main.ts.  -*- lexical-binding: t -*-

(require 'eglot)

;; The real mode is a package of its own, and eglot needs only its name.
(define-derived-mode scala-mode prog-mode "Scala")
(add-to-list 'auto-mode-alist '("\\.scala\\'" . scala-mode))

(defconst form-file (expand-file-name "core/src/main/scala/Form.scala"))

(defun say (label text)
  (princ (format "%s: %s\n" label text)))

(defun await (what find)
  (let ((deadline (+ (float-time) 30)) found)
    (while (not (setq found (funcall find)))
      (when (> (float-time) deadline) (error "Waited in vain for %s" what))
      (accept-process-output nil 0.02))
    found))

(defun go-to (text)
  (goto-char (point-min))
  (search-forward text)
  (goto-char (match-beginning 0)))

(defun diagnostic-lines (count)
  ;; A batch run is never idle, so the timers that send the changes and start Flymake do not fire.
  (eglot--signal-textDocument/didChange)
  (await "diagnostics" (lambda () (flymake-start) (= count (length (flymake-diagnostics)))))
  (let ((lines (mapcar (lambda (one) (line-number-at-pos (flymake-diagnostic-beg one))) (flymake-diagnostics))))
    (if lines (mapconcat #'number-to-string (sort lines #'<) " ") "none")))

(defun places (items)
  (let ((place (lambda (item)
                 (let ((location (xref-item-location item)))
                   (format "%s:%d" (file-name-nondirectory (xref-location-group location)) (xref-location-line location))))))
    (string-join (sort (mapcar place items) #'string<) " ")))

(defun line-after-action (title)
  (let ((completing-read-function
         (lambda (_prompt choices &rest _) (seq-find (lambda (one) (string-search title one)) (all-completions "" choices))))
        (last-nonmenu-event t))
    (call-interactively #'eglot-code-actions))
  (string-trim (thing-at-point 'line t)))

(find-file "app/src/main/scala/Main.scala")
;; `eglot-ensure' connects after the command that opened the file.
(run-hooks 'post-command-hook)
(await "the server" #'eglot-managed-p)
(say "diagnostics" (diagnostic-lines 2))

(go-to "+=")
(set-window-buffer nil (current-buffer))
(let (shown)
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
  (say "hover" (seq-find (lambda (line) (not (string-prefix-p "```" line)))
                         (split-string (await "the hover" (lambda () shown)) "\n" t))))
(say "definition" (places (xref-backend-definitions 'eglot "+=")))
(say "references" (places (xref-backend-references 'eglot "+=")))

(go-to "= \"b\"")
(say "after the fix" (line-after-action "fields_="))
(say "diagnostics" (diagnostic-lines 1))
(go-to "+=")
(say "after making it explicit" (line-after-action "explicit"))

(with-temp-file form-file
  (insert-file-contents form-file)
  (go-to "val id")
  (replace-match "var id"))
(say "after a change on the disk" (diagnostic-lines 0))
(eglot-shutdown (eglot-current-server))
